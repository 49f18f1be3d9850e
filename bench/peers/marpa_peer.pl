# Times Marpa's recogniser and its first tree. bench/suites/parsing.cpp describes the file that it reads.
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes qw(clock);

chomp(my ($word, $start, @lines) = <>);
sub name { return length $_[0] == 1 ? 't' . ord $_[0] : $_[0] }
my @rules = map { my ($head, @body) = map { name($_) } split; [$head, \@body] } @lines;
my $grammar = Marpa::R2::Grammar->new({ start => $start, rules => \@rules });
$grammar->precompute();

my $began = clock();
my $recognizer = Marpa::R2::Recognizer->new({ grammar => $grammar, too_many_earley_items => 0 });
defined $recognizer->read(name($_)) or die "rejected\n" for split //, $word;
defined $recognizer->value() or die "rejected\n";
print clock() - $began, "\n";
