import { Command, InvalidArgumentError, Option } from 'commander'
import { OPTIONS } from '../directives/options.js'
import manifest from '../package.json' with { type: 'json' }

/** Each command is loaded only when it runs, and gives its exit code. */
async function exitWith(code: Promise<number> | number): Promise<void> {
  process.exitCode = await code
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Expected a number from 0 to 65535.')
  return Number(text)
}

export const program = new Command('sourcetable')
  .description('Tables of enums, constants, settings and CLI flags in your markdown, read live from source code.')
  .version(manifest.version)
  .exitOverride()
  .showHelpAfterError('Add --help for usage.')
  .addHelpText(
    'after',
    `
A page asks for a table with a fence:

  \`\`\`sourcetable
  file: ../src/status.rs
  columns: [value, name, comment]
  \`\`\`

Exit codes: 0 success, 1 problems found, 2 bad usage.`,
  )

program
  .command('scan')
  .description('Find the tables and lists in your docs that have drifted from the code, with no set-up')
  .argument('[path...]', 'Pages, globs, or folders of pages', '.')
  .option('--write', 'Put a request around each, so that check guards it; no visible text changes')
  .addOption(
    new Option('--format <format>', 'Output format; github prints workflow annotations')
      .choices(['text', 'json', 'github'])
      .default('text'),
  )
  .action(async (paths, options) => exitWith((await import('./scan.js')).scan([paths].flat(), options)))

program
  .command('serve')
  .description('Serve a folder of markdown as a site with live reload')
  .argument('[dir]', 'The folder of pages', '.')
  .option('--port <number>', 'The port, or the next free one if it is in use (default: 5173)', readPort)
  .option('--host <host>', 'The address to listen on; 0.0.0.0 for all (default: 127.0.0.1)')
  .action(async (dir, options) => (await import('./serve.js')).serve(dir, options))

program
  .command('build')
  .description('Build the same site as static HTML')
  .argument('[dir]', 'The folder of pages', '.')
  .option('--out <dir>', 'Where to write (default: dist)')
  .option('--base <path>', 'Where the site is published, such as /docs/ (default: relative links)')
  .option('--strict', 'Fail on warnings too')
  .action(async (dir, options) => exitWith((await import('./build.js')).build(dir, options)))

program
  .command('check')
  .description('Check every request and stored table against the source, without writing')
  .argument('[path...]', 'Pages, globs, or folders of pages', '.')
  .addOption(
    new Option('--format <format>', 'Output format; github prints workflow annotations')
      .choices(['text', 'json', 'github'])
      .default('text'),
  )
  .option('--strict', 'Fail on warnings too')
  .option('--no-cache', 'Do not read or write the cache')
  .action(async (paths, options) => exitWith((await import('./check.js')).check([paths].flat(), options)))

program
  .command('render')
  .description('Print a page with its tables filled in, or copy a folder of pages that way')
  .argument('<page>', 'A markdown file, - for standard input, or a folder')
  .option('--out <dir>', 'For a folder: where to write the copy')
  .option('--watch', 'For a folder: keep running, and watch its files and the sources')
  .addOption(new Option('--format <format>', 'Output format').choices(['markdown', 'html']).default('markdown'))
  .action(async (page, options) => exitWith((await import('./render.js')).render(page, options)))

program
  .command('sync')
  .description('Rewrite the tables stored between <!-- sourcetable --> markers')
  .argument('[path...]', 'Pages, globs, or folders of pages', '.')
  .option('--watch', 'Keep running, and watch pages and sources')
  .option('--prune', 'Also drop your own text where the source has no place for it')
  .action(async (paths, options) => exitWith((await import('./sync.js')).sync([paths].flat(), options)))

program
  .command('diff')
  .description('List what changed in the documented rows between two versions, page by page')
  .argument('<range>', "REF to compare with today's files, or REF..REF")
  .argument('[path...]', 'Pages, globs, or folders of pages', '.')
  .addOption(new Option('--format <format>', 'Output format').choices(['markdown', 'json']).default('markdown'))
  .action(async (range, paths, options) => exitWith((await import('./diff.js')).diff(range, [paths].flat(), options)))

const extract = program
  .command('extract')
  .description('Print a table straight from source files')
  .argument('<file...>', 'Source files or globs, inside or outside the project')
  .addOption(new Option('--format <format>', 'Output format').choices(['markdown', 'json', 'csv']).default('markdown'))
  .addHelpText('after', '\nExample:\n  sourcetable extract src/status.rs --columns value,name --where "value >= 400"')
  .action(async (files, options) => exitWith((await import('./extract.js')).extract(files, options)))

for (const [name, { shape, help }] of Object.entries(OPTIONS).filter(([key]) => key !== 'file')) {
  const flag = `--${name.replace('_', '-')}`
  const description = help.replaceAll('`', '')
  if (shape.placeholder)
    extract.option(
      `${flag} <${shape.placeholder.replaceAll('|', ' or ')}>`,
      description,
      (value, earlier: string[] = []) => [...earlier, value],
    )
  else extract.option(flag, description)
}

program
  .command('symbols')
  .description('List the tables that source files offer, each with a fence ready to paste')
  .argument('<file...>', 'Source files or globs, inside or outside the project')
  .option('--tree', 'Print the syntax tree instead, for writing queries')
  .option('--language <language>', 'Override detection by extension, file name or shebang')
  .action(async (files, options) => exitWith((await import('./symbols.js')).symbols(files, options)))

program
  .command('languages')
  .description('List the languages and their built-in queries')
  .addOption(new Option('--format <format>', 'Output format').choices(['text', 'json']).default('text'))
  .action(async (options) => exitWith((await import('./languages.js')).languages(options)))

program
  .command('mdbook')
  .description('Run as an mdBook preprocessor')
  .argument('[supports]', 'The word "supports", when mdBook asks about a renderer')
  .argument('[renderer]', 'The renderer that it asks about')
  .addHelpText('after', '\nIn book.toml:\n  [preprocessor.sourcetable]\n  command = "npx sourcetable mdbook"')
  .action(async (question) => {
    if (question !== undefined && question !== 'supports') program.error(`error: unknown argument '${question}'`)
    // The output is markdown, which every renderer takes.
    await exitWith(question ? 0 : (await import('./mdbook.js')).mdbook())
  })
