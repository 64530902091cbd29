require 'optparse'

HOURS = 8

def burners(opts)
  %w[top bottom].each { |side| opts.on("--#{side}", "The #{side} burner") }
end

def parser
  OptionParser.new do |opts|
    opts.banner = 'Usage: kiln [options]'
    opts.separator ''
    opts.on('-t', '--hours N', Integer, "How long, at most #{HOURS}") { |hours| hours }
    opts.on('-gKIND', '--glaze=KIND', %w[ash salt], 'Which glaze,', 'if any')
    opts.on('--[no-]wet', 'Soak first')
    opts.on('-o FILE', 'Where to')
    opts.on('-l', '--log [FILE]')
    opts.on('--dry_run', '-n')
    burners(opts)
    opts.on_tail('-h', '--help', 'Show this') { puts opts }
  end
end
