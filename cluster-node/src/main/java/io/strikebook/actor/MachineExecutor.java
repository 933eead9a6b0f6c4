package io.strikebook.actor;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.ThreadFactory;

/**
 * Makes the {@link EventLoop} an Akka dispatcher. Akka finds it by its name in {@code actors.conf}.
 */
public final class MachineExecutor extends ExecutorServiceConfigurator {
  static final String DISPATCHER = "machine-dispatcher";

  private final EventLoop loop;

  public MachineExecutor(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
    this.loop = MachineRegion.of(prerequisites.settings()).committer.loop;
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
    return () -> loop;
  }
}
