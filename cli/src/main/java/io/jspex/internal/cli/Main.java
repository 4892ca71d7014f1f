package io.jspex.internal.cli;

import io.jspex.internal.cli.sweep.plan.Programs;
import io.jspex.internal.hwmodel.settings.Spelling;
import io.jspex.internal.hwmodel.settings.Text;
import io.jspex.internal.hwmodel.settings.UsageException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Puts the commands together, and turns every wrong call into one message and exit status 2. */
@Command(
    name = "jspex",
    description = "Runs JVM programs on emulated speculative hardware.",
    mixinStandardHelpOptions = true,
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nTry: jspex example sssp")
public final class Main implements Callable<Integer> {
  private Main() {}

  public static void main(String[] args) {
    Launcher launcher = new Launcher(Installation.locate(), System.getenv(), ChildProcess::run);
    // A listed machine is a machine file, and those are UTF-8 in any locale.
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    System.exit(commandLine(launcher).setOut(out).execute(args));
  }

  static CommandLine commandLine(Launcher launcher) {
    CommandLine example = new CommandLine(new ExampleCommand(launcher));
    CommandLine run = new CommandLine(new RunCommand(launcher));
    Programs programs = new InstalledPrograms(launcher);
    CommandLine sweep = new CommandLine(new SweepCommand(programs));
    CommandLine jspex =
        new CommandLine(new Main())
            .addSubcommand(example)
            .addSubcommand(run)
            .addSubcommand(new AttachCommand(launcher.installation()))
            .addSubcommand(new MachinesCommand())
            .addSubcommand(new ReplayCommand())
            .addSubcommand(new ReportCommand(launcher.installation()))
            .addSubcommand(new CompareCommand())
            .addSubcommand(sweep)
            .addSubcommand(new ReproduceCommand(programs))
            .addSubcommand(new SweepWorkers.Pass())
            .addSubcommand(new SweepWorkers.Task(programs))
            .setExpandAtFiles(false)
            .setPosixClusteredShortOptionsAllowed(false)
            .setOverwrittenOptionsAllowed(true)
            .setParameterExceptionHandler((e, args) -> refuse(e.getCommandLine(), explain(e)))
            .setExecutionExceptionHandler(
                (e, command, parsed) -> {
                  if (e instanceof UsageException) {
                    return refuse(command, String.valueOf(e.getMessage()));
                  }
                  throw e;
                });
    example.setUnmatchedOptionsArePositionalParams(true);
    sweep.setUnmatchedOptionsArePositionalParams(true);
    sweep.setAllowOptionsAsOptionParameters(true);
    run.setStopAtPositional(true);
    jspex.getCommandSpec().version("jspex " + Installation.version());
    return jspex;
  }

  @Override
  public Integer call() {
    throw new UsageException("no command given; see jspex --help, or try jspex example sssp");
  }

  private static String explain(ParameterException wrongCall) {
    CommandSpec command = wrongCall.getCommandLine().getCommandSpec();
    String seeHelp = "; see " + command.qualifiedName() + " --help";
    if (wrongCall.getCause() instanceof UsageException refusal) {
      return String.valueOf(refusal.getMessage());
    }
    if (!(wrongCall instanceof UnmatchedArgumentException unmatched)) {
      return wrongCall.getMessage() + seeHelp;
    }
    String word = unmatched.getUnmatched().get(0);
    if (!word.startsWith("-")) {
      return command.subcommands().isEmpty()
          ? "unexpected argument '" + word + "'" + seeHelp
          : "unknown command '"
              + word
              + "'; the nearest is "
              + Spelling.nearest(word, command.commandLine().getHelp().subcommands().keySet());
    }
    String unknown = "unknown option '" + word + "'";
    if (!command.subcommands().isEmpty()) {
      return unknown + " before the command" + seeHelp;
    }
    if (word.startsWith("--")) {
      String name = word.split("=", 2)[0];
      unknown += "; the nearest is " + Spelling.nearest(name, command.optionsMap().keySet());
    }
    boolean startsJava = command.userObject() instanceof RunCommand;
    return unknown + (startsJava ? "; java's own options go after --" : seeHelp);
  }

  private static int refuse(CommandLine command, String message) {
    command.getErr().println("jspex: " + Text.printable(message));
    return UsageException.EXIT_STATUS;
  }
}
