# Prints OptionParser's own switches as JSON.
require 'json'
require_relative 'kiln'

made = parser
flags = (made.top.list + made.base.list).grep(OptionParser::Switch).to_h do |switch|
  longs = switch.long.flat_map { |long| long.include?('[no-]') ? ['', 'no-'].map { |no| long.sub('[no-]', no) } : long }
  longs = longs.map { |long| long.tr('_', '-') }
  cells = {
    flag: (switch.short + longs).join(', '),
    placeholder: switch.arg.to_s.gsub(/[ =\[\]]/, ''),
    comment: switch.desc.join(' '),
  }
  ["kiln #{longs.first || switch.short.first}", cells]
end
puts JSON.generate(flags: flags)
