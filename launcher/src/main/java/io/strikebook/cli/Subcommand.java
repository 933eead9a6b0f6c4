package io.strikebook.cli;

import java.util.concurrent.Callable;

/**
 * A picocli command that joins {@code strikebook} from another jar, which names it in {@code
 * META-INF/services}. It returns its exit status.
 */
public interface Subcommand extends Callable<Integer> {}
