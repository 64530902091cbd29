import java.util.*;
import picocli.CommandLine;
import picocli.CommandLine.Model.*;

/** Prints picocli's own model of Kiln as JSON. */
public class Report {
  static final List<String> flags = new ArrayList<>(), commands = new ArrayList<>();

  static String text(String[] lines) {
    return String.format(String.join(" ", lines));
  }

  static void visit(CommandSpec command) {
    for (ArgSpec arg : command.args()) {
      if (arg.hidden()) continue;
      String label = arg.paramLabel().replaceAll("^<|>$", "");
      String name = arg instanceof OptionSpec option ? option.longestName() : arg.required() ? "<" + label + ">" : "[" + label + "]";
      Object usual = arg.defaultValue() != null ? arg.defaultValue() : arg.initialValue();
      flags.add(String.format(
          "\"%s %s\": {\"comment\": \"%s\", \"default\": \"%s\", \"required\": \"%s\", \"placeholder\": \"%s\"}",
          command.qualifiedName(), name, text(arg.description()), Objects.toString(usual, ""), arg.required() ? "yes" : "",
          arg.isOption() && arg.arity().max() > 0 ? label : ""));
    }
    for (CommandLine child : command.subcommands().values()) {
      CommandSpec spec = child.getCommandSpec();
      if (spec.usageMessage().hidden()) continue;
      commands.add(String.format("\"%s\": {\"comment\": \"%s\"}", spec.qualifiedName(), text(spec.usageMessage().description())));
      visit(spec);
    }
  }

  public static void main(String[] args) {
    visit(new CommandLine(new Kiln()).getCommandSpec());
    System.out.println("{\"flags\": {" + String.join(",", flags) + "}, \"commands\": {" + String.join(",", commands) + "}}");
  }
}
