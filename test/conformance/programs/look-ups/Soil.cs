using System;
using System.Collections.Generic;

enum Soil { Clay, Peat, Loam, Silt }

static class Tools
{
    static string bySwitch(Soil s)
    {
        switch (s)
        {
            case Soil.Clay: return "mattock";
            case Soil.Peat:
            case Soil.Loam: return "spade";
        }
        return "hoe";
    }

    static string afterLog(Soil s)
    {
        Console.Error.WriteLine(s);
        switch (s)
        {
            default: return "spade";
            case Soil.Clay: return "mattock";
            case Soil.Silt: return "hoe";
        }
    }

    static string byIf(Soil s)
    {
        if (s == Soil.Clay) return "mattock";
        else if (s == Soil.Peat || s == Soil.Loam) { return "spade"; }
        return "hoe";
    }

    static string byAssignment(Soil s)
    {
        var tool = "spade";
        if (s == Soil.Clay) tool = "mattock";
        if (s > Soil.Loam) tool = "hoe";
        return tool;
    }

    static readonly string[] All = { "mattock", "spade", "spade", "hoe" };

    static string byMap(Soil s) => All[(int)s];

    static readonly Dictionary<Soil, string> Some = new Dictionary<Soil, string> { { Soil.Clay, "mattock" }, { Soil.Silt, "hoe" } };

    static string byFallback(Soil s) => Some.TryGetValue(s, out var tool) ? tool : "spade";

    static string byNesting(Soil s) => Some.ContainsKey(s) ? Some[s] : "spade";

    static void Main()
    {
        foreach (var f in new Func<Soil, string>[] { bySwitch, afterLog, byIf, byAssignment, byMap, byFallback, byNesting })
            Console.WriteLine(string.Join(" ", f(Soil.Clay), f(Soil.Peat), f(Soil.Loam), f(Soil.Silt)));
    }
}
