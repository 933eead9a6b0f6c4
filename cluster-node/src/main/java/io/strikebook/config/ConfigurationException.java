package io.strikebook.config;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A setting, or a file or port that one names, cannot be used. The message is one sentence, which
 * names the input, the cause and the way out.
 */
public final class ConfigurationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ConfigurationException(String sentence) {
    super(sentence);
  }

  public ConfigurationException(String sentence, Throwable cause) {
    super(sentence, cause);
  }

  public static ConfigurationException unreadable(Path file, IOException cause) {
    return new ConfigurationException("cannot read " + file + ": " + causeOf(cause), cause);
  }

  /** What went wrong with a file, in words. The JDK often gives only the file's name. */
  public static String causeOf(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return failure.getMessage() + " is not a folder";
    }
    return String.valueOf(failure.getMessage());
  }
}
