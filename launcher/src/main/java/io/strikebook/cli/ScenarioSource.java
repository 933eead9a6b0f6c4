package io.strikebook.cli;

import io.strikebook.exit.CommandException;
import io.strikebook.scenario.ScenarioException;
import io.strikebook.text.SavedText;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens a scenario for a command, and says what is wrong with it in the form that editors read. */
final class ScenarioSource {
  static final Path STANDARD_INPUT = Path.of("-");

  /** What a command does with a scenario's text. */
  interface Use {
    void accept(Reader text) throws IOException;
  }

  private ScenarioSource() {}

  static String name(Path file) {
    return file.equals(STANDARD_INPUT) ? "<stdin>" : file.toString();
  }

  /**
   * Hands the text to a command, and flushes the output whenever the command asks for more, so that
   * a statement typed at a terminal gets its answers at once.
   *
   * @return false if a line could not be read, which has been reported as {@code FILE:LINE: cause}
   */
  static boolean read(Path file, StreamedOutput out, Use use) {
    boolean piped = file.equals(STANDARD_INPUT);
    if (!piped && Files.isDirectory(file)) {
      throw CommandException.badInput(file + " is a folder; name one scenario in it");
    }
    try (Reader text = piped ? SavedText.open(System.in) : SavedText.open(file)) {
      use.accept(
          new FilterReader(text) {
            @Override
            public int read(char[] into, int offset, int length) throws IOException {
              out.flush();
              return super.read(into, offset, length);
            }
          });
      return true;
    } catch (ScenarioException e) {
      out.flush();
      System.err.println(name(file) + ":" + e.line() + ": " + e.problem());
      return false;
    } catch (IOException e) {
      throw unreadable(file, e);
    } finally {
      out.flush();
    }
  }

  static CommandException unreadable(Path file, IOException problem) {
    String cause;
    if (problem instanceof NoSuchFileException) {
      cause = "there is no such file; check the path";
    } else if (problem instanceof AccessDeniedException) {
      cause = "permission denied for " + problem.getMessage();
    } else {
      cause = problem.toString();
    }
    return CommandException.badInput("cannot read " + name(file) + ": " + cause, problem);
  }
}
