<?php
// A float is a JSON number, and all else a string.
function shown(int|float|bool|string $value): float|string
{
    return is_float($value) || is_string($value) ? $value : json_encode($value);
}
