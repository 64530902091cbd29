using System;
using System.Globalization;
using System.Linq;
using System.Reflection;

// Prints each constant and enum member of an assembly: its name, its type and its value, with text as UTF-16 code units.
static class Constants
{
    static void Main(string[] args)
    {
        var statics = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        foreach (var field in Assembly.LoadFrom(args[0]).GetTypes().SelectMany(type => type.GetFields(statics)))
        {
            var value = field.GetRawConstantValue();
            var kind = value is string || value is char ? "text" : value is float ? "float" : value is double ? "double" : "other";
            var shown = kind == "text" ? string.Join(",", value.ToString().Select(unit => (int)unit))
                : kind == "other" ? Convert.ToString(value, CultureInfo.InvariantCulture).ToLowerInvariant()
                : Convert.ToDouble(value).ToString("G17", CultureInfo.InvariantCulture);
            Console.WriteLine(field.Name + " " + kind + " " + shown);
        }
    }
}
