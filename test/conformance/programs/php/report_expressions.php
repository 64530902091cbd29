<?php
// Prints the value of each constant expression that PHP takes without a complaint.
require __DIR__ . '/shown.php';

set_error_handler(fn ($level, $message) => throw new ErrorException($message));
$input = json_decode(file_get_contents($argv[1]));
eval($input->head);
$accepted = [];
foreach ($input->expressions as $at => $text) {
    try {
        $value = eval("const C$at = $text; return C$at;");
        $accepted[] = ['text' => $text, 'type' => get_debug_type($value), 'value' => shown($value)];
    } catch (Throwable) {
    }
}
echo json_encode($accepted, JSON_THROW_ON_ERROR);
