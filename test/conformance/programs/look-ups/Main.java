import java.util.*;
import java.util.function.Function;

enum Soil { Clay, Peat, Loam, Silt }

public class Main {
  static String bySwitch(Soil s) {
    return switch (s) {
      case Clay -> "mattock";
      case Peat, Loam -> "spade";
      default -> "hoe";
    };
  }

  static String afterLog(Soil s) {
    System.err.println("looking up " + s);
    switch (s) {
      case Clay: return "mattock";
      case Peat:
      case Loam: return "spade";
      default: return "hoe";
    }
  }

  static String byIf(Soil s) {
    if (s == Soil.Clay) return "mattock";
    else if (s.equals(Soil.Peat) || s == Soil.Loam) { return "spade"; }
    return "hoe";
  }

  static String byAssignment(Soil s) {
    String tool = "hoe";
    switch (s) {
      case Clay: tool = "mattock"; break;
      case Peat: tool = "slane";
      case Loam: tool = "spade"; break;
    }
    return tool;
  }

  static final Map<Soil, String> TOOLS =
      Map.of(Soil.Clay, "mattock", Soil.Peat, "spade", Soil.Loam, "spade", Soil.Silt, "hoe");

  static String byMap(Soil s) { return TOOLS.get(s); }

  static final Map<Soil, String> SOME = new EnumMap<>(Soil.class);
  static {
    SOME.put(Soil.Clay, "mattock");
    SOME.put(Soil.Silt, "hoe");
  }

  static String byFallback(Soil s) { return SOME.getOrDefault(s, "spade"); }

  private static final String[] FIRST = { "mattock", "spade" };

  static String byNesting(Soil s) {
    if (s == null) throw new IllegalArgumentException();
    String tool = switch (s) {
      case Loam: { yield "spade"; }
      case Silt: yield "hoe";
      default: yield FIRST[s.ordinal()];
    };
    return tool;
  }

  public static void main(String[] args) {
    List<Function<Soil, String>> all = List.of(
        Main::bySwitch, Main::afterLog, Main::byIf, Main::byAssignment, Main::byMap, Main::byFallback, Main::byNesting);
    for (var f : all) System.out.println(String.join(" ", Arrays.stream(Soil.values()).map(f).toList()));
  }
}
