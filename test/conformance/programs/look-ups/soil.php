<?php
enum Soil: int
{
    case Clay = 1;
    case Peat = 2;
    case Loam = 3;
    case Silt = 4;

    const TOOLS = [1 => 'mattock', 'spade', 'spade', 'hoe'];

    function bySwitch()
    {
        return match ($this) {
            self::Clay => 'mattock',
            self::Peat, self::Loam => 'spade',
            default => 'hoe',
        };
    }

    function afterLog()
    {
        error_log("looking up {$this->name}");
        switch ($this) {
            case self::Clay: return 'mattock';
            case self::Peat:
            case self::Loam: return 'spade';
            default: return 'hoe';
        }
    }

    function byIf()
    {
        if ($this === self::Clay) {
            return 'mattock';
        } elseif ($this === self::Peat || $this->value === 3) {
            return 'spade';
        }
        return 'hoe';
    }

    function byAssignment()
    {
        $tool = 'hoe';
        switch ($this) {
            case self::Clay: $tool = 'mattock'; break;
            case self::Peat:
            case self::Loam: $tool = 'spade'; break;
        }
        return $tool;
    }

    function byMap()
    {
        return self::TOOLS[$this->value];
    }

    function byFallback()
    {
        $some = [self::Clay->name => 'mattock', 'Silt' => 'hoe'];
        return $some[$this->name] ?? 'spade';
    }

    function byNesting()
    {
        return match (true) {
            in_array($this, [self::Peat, self::Loam], true) => 'spade',
            default => $this !== self::Clay ? 'hoe' : 'mattock',
        };
    }
}

foreach (['bySwitch', 'afterLog', 'byIf', 'byAssignment', 'byMap', 'byFallback', 'byNesting'] as $f) {
    echo implode(' ', array_map(fn ($soil) => $soil->$f(), Soil::cases())), "\n";
}
