package io.strikebook.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Logs to standard error: warnings as text, until a node's configuration says otherwise. */
public final class Logs extends ContextAwareBase implements Configurator {
  /** Control characters are replaced, so that no user's text can forge a line. */
  private static final String PATTERN =
      "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %replace(%msg){'\\p{Cntrl}', '?'}%n%ex";

  /** Below a warning, these libraries log whole messages or statements, secrets included. */
  private static final List<String> LOGGERS_THAT_SHOW_SECRETS =
      List.of(
          "quickfix", "quickfixj", "org.apache.mina", "org.eclipse.jetty", "io.javalin", "slick");

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    apply(context, Level.WARN, false);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  public static void set(String level, boolean json) {
    apply((LoggerContext) LoggerFactory.getILoggerFactory(), Level.toLevel(level), json);
  }

  private static void apply(LoggerContext context, Level level, boolean json) {
    Encoder<ILoggingEvent> encoder = json ? json() : text();
    encoder.setContext(context);
    encoder.start();
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(context);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    if (level.isGreaterOrEqual(Level.WARN)) {
      console.addFilter(new RoutineWarnings());
    }
    console.start();

    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.detachAndStopAllAppenders();
    root.addAppender(console);
    root.setLevel(level);
    Level discreet = level.isGreaterOrEqual(Level.WARN) ? level : Level.WARN;
    LOGGERS_THAT_SHOW_SECRETS.forEach(name -> context.getLogger(name).setLevel(discreet));
  }

  private static Encoder<ILoggingEvent> text() {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setPattern(PATTERN);
    return encoder;
  }

  private static Encoder<ILoggingEvent> json() {
    JsonEncoder encoder = new JsonEncoder();
    encoder.setWithFormattedMessage(true);
    encoder.setWithMessage(false);
    encoder.setWithArguments(false);
    encoder.setWithContext(false);
    encoder.setWithSequenceNumber(false);
    encoder.setWithNanoseconds(false);
    return encoder;
  }
}
