import java.util.List;
import picocli.CommandLine.*;

@Command(name = "kiln", subcommands = {Fire.class, Debug.class})
public class Kiln {
  static final int HOURS = 2 * 4;

  @Option(names = {"--glaze", "-g"}, defaultValue = "ash", description = {"Which glaze,", "now ${DEFAULT-VALUE}."})
  String glaze;

  @Option(names = "--probe", hidden = true)
  boolean probe;

  @Mixin Logging logging;

  @Command(description = "Let it cool to 10%% or so.")
  void cool(@Option(names = "--fan", arity = "1", paramLabel = "ON") Boolean fan, @Parameters(paramLabel = "SHELF") String shelf) {}
}

class Logging {
  @Option(names = "-v", description = "Say more to <stderr>.")
  boolean[] verbose;
}

class Timed {
  @Option(names = "--hours", paramLabel = "<n>")
  Integer hours = Kiln.HOURS;
}

@Command(name = "fire", description = "Fire the pots.")
class Fire extends Timed {
  @Option(names = "--cone", required = true)
  String cone;

  @Option(names = "--heat", required = true, defaultValue = "900")
  String heat;

  @Parameters(index = "0", description = "Which pot.")
  String pot;

  @Parameters(index = "1", arity = "0..1")
  String lid;

  @Parameters(index = "2..*")
  List<String> others;
}

@Command(name = "debug", hidden = true)
class Debug {
  @Option(names = "--core")
  boolean core;
}
