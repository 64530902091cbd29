const recipe = (site, pages, generate, output, page = 'index.md') => ({
  install: 'generators',
  site,
  only: ['recipe'],
  steps: [`sourcetable render ${pages} --out build/${pages}`, generate],
  output,
  page: `${pages}/${page}`,
})

/** Generators that run no plugin of ours, and build from what `render` writes. `steps` are the manual's commands. */
export const RECIPES = {
  'nuxt-content': { ...recipe('nuxt', 'content', 'nuxt generate', '.output/public'), install: 'nuxt' },
  mkdocs: recipe('mkdocs', 'docs', 'mkdocs build', 'site'),
  sphinx: recipe('sphinx', 'docs', 'sphinx-build -c docs build/docs build/html', 'build/html'),
  hugo: recipe('hugo', 'content', 'hugo', 'public', '_index.md'),
}
