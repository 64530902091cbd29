# Loads libraries, and prints each number and string that a line of their files assigns to a constant.
ARGV.each { |library| require library }
require 'json'
found = ObjectSpace.each_object(Module).select { |holder| Module.instance_method(:name).bind_call(holder) }.flat_map do |holder|
  holder.constants(false).filter_map do |name|
    next if holder.autoload?(name)
    file, line = holder.const_source_location(name)
    next unless file && file.end_with?('.rb') && File.file?(file) && File.readlines(file)[line - 1].scrub =~ /\b#{name}\s*=/
    value = holder.const_get(name)
    next unless Integer === value || (Float === value && value.finite?) || (String === value && value.ascii_only?)
    { file: file, line: line, name: name, value: Float === value ? value : value.to_s }
  end
end
puts JSON.generate(found)
