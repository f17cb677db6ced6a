package dev.gapless.launcher.cli;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The options of one command, and what the user gave for them. */
final class Syntax {
  private final CommandSpec spec = CommandSpec.create();
  private final String usage;
  private final List<Parameter> declared = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();
  private final Map<String, List<String>> given = new HashMap<>();

  /**
   * A command without options.
   *
   * @param usage what follows the word gapless
   */
  Syntax(String usage, String description) {
    this.usage = "gapless " + usage;
    spec.usageMessage().customSynopsis(this.usage).width(100).sortOptions(false);
    spec.usageMessage().description(literal("\n" + description + "\n"));
    spec.parser().expandAtFiles(false).posixClusteredShortOptionsAllowed(false).separator("=");
    spec.addPositional(
        PositionalParamSpec.builder().arity("0..*").type(String[].class).hidden(true).build());
  }

  Syntax flag(String name, String help) {
    return add(OptionSpec.builder(name).arity("0").type(boolean.class), help);
  }

  Syntax option(String names, String label, String help) {
    return add(OptionSpec.builder(names.split(",")).paramLabel(label).type(String.class), help);
  }

  Syntax repeated(String name, String label, String help) {
    return add(OptionSpec.builder(name).paramLabel(label).arity("1").type(String[].class), help);
  }

  /** Adds an option for each parameter that a plug-in declares. */
  Syntax declare(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      declared.add(parameter);
      String name = optionOf(parameter);
      String help = ParameterText.help(parameter);
      switch (parameter.type()) {
        case FLAG -> flag(name, (isOn(parameter) ? "do not: " : "") + parameter.summary());
        case TEXTS, CALLS -> repeated(name, ParameterText.label(parameter), help);
        default -> option(name, ParameterText.label(parameter), help);
      }
    }
    return this;
  }

  /** The option of a parameter; that of a switch which is on by default turns it off. */
  static String optionOf(Parameter parameter) {
    return (isOn(parameter) ? "--no-" : "--") + parameter.name();
  }

  private static boolean isOn(Parameter parameter) {
    return parameter.type() == Parameter.Type.FLAG
        && parameter.fallback().filter(Boolean.TRUE::equals).isPresent();
  }

  private Syntax add(OptionSpec.Builder option, String help) {
    try {
      spec.addOption(option.description(literal(help)).build());
    } catch (CommandLine.InitializationException e) {
      throw new InputException("the option " + option.names()[0] + " is declared twice", e);
    }
    return this;
  }

  /** picocli takes help for a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%").replace("\n", "%n");
  }

  /** Prints the help if the words ask for it. */
  boolean helps(List<String> words, Terminal terminal) {
    if (!words.contains("--help") && !words.contains("-h")) {
      return false;
    }
    option("--plugins", "DIR", "also load the plug-ins in this folder");
    String help = new CommandLine(spec).getUsageMessage(Help.Ansi.OFF);
    terminal.result(help.replace("\r", "").stripTrailing());
    return true;
  }

  /** The words that are neither a known option nor its value. */
  List<String> others(List<String> words) {
    List<String> others = new ArrayList<>();
    int i = 0;
    while (i < words.size()) {
      String word = words.get(i++);
      OptionSpec option = spec.optionsMap().get(word.split("=", 2)[0]);
      if (option == null) {
        others.add(word);
      } else if (option.arity().min() > 0 && !word.contains("=")) {
        i++;
      }
    }
    others.remove("--");
    return others;
  }

  /** Reads the words, among which must be this many operands. */
  Syntax parse(List<String> words, int operandCount) {
    ParseResult result;
    try {
      result = new CommandLine(spec).parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.UnmatchedArgumentException e) {
      String typed = e.getUnmatched().get(0).split("=", 2)[0];
      List<String> known = new ArrayList<>(spec.optionsMap().keySet());
      known.addAll(List.of("--help", "--plugins"));
      throw InputException.unknown("option", typed, known);
    } catch (CommandLine.OverwrittenOptionException e) {
      String name = ((OptionSpec) e.getOverwritten()).longestName();
      throw new InputException(name + " is given more than once", e);
    } catch (ParameterException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    operands.addAll(spec.positionalParameters().get(0).originalStringValues());
    result.matchedOptionsSet().forEach(o -> given.put(o.longestName(), o.originalStringValues()));
    if (operands.size() != operandCount) {
      String fault =
          operands.size() < operandCount
              ? "too few arguments"
              : "unexpected argument \"" + operands.get(operandCount) + "\"";
      throw new InputException(fault + "; usage: " + usage);
    }
    return this;
  }

  List<String> optionNames() {
    return List.copyOf(spec.optionsMap().keySet());
  }

  String operand(int index) {
    return operands.get(index);
  }

  boolean has(String option) {
    return given.containsKey(option);
  }

  List<String> values(String option) {
    return given.getOrDefault(option, List.of());
  }

  Optional<String> value(String option) {
    return values(option).stream().findFirst();
  }

  /** The checked values of the declared parameters. */
  Arguments arguments() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter parameter : declared) {
      String option = optionOf(parameter);
      if (has(option)) {
        List<String> typed = values(option);
        values.put(
            parameter.name(),
            switch (parameter.type()) {
              case FLAG -> !isOn(parameter);
              case CALLS -> typed.size() > 1 ? typed : typed.get(0);
              default -> String.join(",", typed);
            });
      }
    }
    try {
      return Arguments.bind(declared, values);
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      boolean named = declared.stream().anyMatch(p -> message.startsWith(p.name() + " "));
      throw named ? new InputException("--" + message, e) : e;
    }
  }
}
