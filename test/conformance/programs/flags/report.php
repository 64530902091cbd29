<?php
// Prints Symfony's own definitions of the commands as JSON.
require '/usr/share/php/Symfony/Component/Console/autoload.php';
require __DIR__ . '/kiln.php';

$report = [];
$shown = fn ($value) => implode(', ', (array) ($value ?: []));
foreach ([new Fire(), new Cool(), new Debug()] as $command) {
    if ($command->isHidden()) continue;
    $name = $command->getName();
    $report['commands']["kiln $name"] = ['comment' => $command->getDescription()];
    foreach ($command->getDefinition()->getOptions() as $option) {
        $long = '--' . $option->getName();
        $short = $option->getShortcut() ? '-' . $option->getShortcut() . ', ' : '';
        $report['flags']["$name $long"] = [
            'flag' => $short . $long . ($option->isNegatable() ? ', --no-' . $option->getName() : ''),
            'placeholder' => $option->acceptValue() ? strtoupper($option->getName()) : '',
            'default' => $shown($option->getDefault()),
            'comment' => $option->getDescription(),
        ];
    }
    foreach ($command->getDefinition()->getArguments() as $argument) {
        $flag = sprintf($argument->isRequired() ? '<%s>' : '[%s]', $argument->getName());
        $report['flags']["$name $flag"] = ['default' => $shown($argument->getDefault()), 'comment' => $argument->getDescription()];
    }
}
echo json_encode($report), "\n";
