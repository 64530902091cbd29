# Loads modules, and prints each plain scalar that they declare with `use constant`.
use strict;
use JSON::PP;
require $_ for @ARGV;
my @found;
for my $full (sort keys %constant::declared) {
    my ($package, $name) = $full =~ /^(.*)::(.*)$/;
    my $file = $INC{ ($package =~ s{::}{/}gr) . '.pm' } or next;
    my @value = ($package->can($name) or next)->();
    next if @value != 1 || !defined $value[0] || ref $value[0];
    push @found, { file => $file, name => $full =~ s/::/./gr, value => "$value[0]" };
}
print JSON::PP->new->ascii->encode(\@found);
