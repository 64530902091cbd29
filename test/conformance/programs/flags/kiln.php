<?php
use Symfony\Component\Console\Attribute\AsCommand;
use Symfony\Component\Console\Command\Command;
use Symfony\Component\Console\Input\InputArgument;
use Symfony\Component\Console\Input\InputDefinition;
use Symfony\Component\Console\Input\InputOption;

abstract class Timed extends Command
{
    protected const HOURS = 2 * 4;

    protected function configure(): void
    {
        $this->addOption('hours', 't', InputOption::VALUE_REQUIRED, 'How long.', self::HOURS);
    }

    protected function addBurner(string $side): static
    {
        return $this->addOption("$side-burner", null, InputOption::VALUE_NEGATABLE, 'The ' . $side . ' burner.');
    }
}

#[AsCommand(name: 'pot:fire', description: 'Fire the pots.')]
class Fire extends Timed
{
    protected function configure(): void
    {
        parent::configure();
        $this->addBurner('top')
            ->addArgument('pot', InputArgument::REQUIRED, 'Which pot.')
            ->addArgument('shelves', InputArgument::IS_ARRAY | InputArgument::OPTIONAL, '', ['top', 'bottom'])
            ->addOption('glaze', mode: InputOption::VALUE_OPTIONAL, default: 'ash');
    }
}

class Cool extends Timed
{
    protected static $defaultName = 'cool';

    protected function configure(): void
    {
        $this->setDescription('Let it cool.')->setDefinition(new InputDefinition([
            new InputOption('--fan', '-f', InputOption::VALUE_NONE, 'Blow.'),
            new InputArgument('minutes'),
        ]));
    }
}

class Debug extends Timed
{
    protected function configure(): void
    {
        $this->setName('debug')->setHidden(true)->addOption('core');
    }
}
