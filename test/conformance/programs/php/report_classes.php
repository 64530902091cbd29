<?php
// Prints the scalar constants that each class of the libraries in the given folders declares.
require __DIR__ . '/shown.php';

$report = [];
foreach (array_slice($argv, 1) as $folder) {
    require_once "$folder/autoload.php";
    foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator($folder)) as $file => $info) {
        if ($info->getExtension() !== 'php' || !str_contains(file_get_contents($file), ' const ')) {
            continue;
        }
        try {
            $class = new ReflectionClass(strtr(substr($file, strlen('/usr/share/php/'), -4), '/', '\\'));
            $values = [];
            foreach ($class->getReflectionConstants() as $constant) {
                $value = $constant->getValue();
                $isText = !is_string($value) || preg_match('//u', $value);
                if ($constant->class === $class->name && is_scalar($value) && $isText) {
                    $values[$constant->name] = shown($value);
                }
            }
            $report[] = ['file' => $file, 'symbol' => $class->getShortName(), 'values' => (object) $values];
        } catch (Throwable) {
            // It needs a library or an extension that is not installed.
        }
    }
}
echo json_encode($report, JSON_THROW_ON_ERROR);
