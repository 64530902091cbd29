site_name: Site # test only
docs_dir: build/docs
markdown_extensions: [pymdownx.tilde]
