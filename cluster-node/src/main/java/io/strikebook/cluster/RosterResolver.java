package io.strikebook.cluster;

import akka.actor.ActorSystem;
import akka.actor.Props;
import akka.actor.setup.Setup;
import akka.cluster.Cluster;
import akka.cluster.DowningProvider;
import io.strikebook.journal.Roster;
import scala.Option;
import scala.concurrent.duration.FiniteDuration;

/**
 * The split-brain resolver, which starts an {@link Arbiter} on each node. Akka's own will not do:
 * if a node dies after it has reported another's death, that downs the survivors too.
 */
public final class RosterResolver extends DowningProvider {
  /** Hands the roster to the resolver, which Akka constructs. */
  static final class WithRoster extends Setup {
    private final Roster roster;

    WithRoster(Roster roster) {
      this.roster = roster;
    }
  }

  private final ActorSystem system;

  public RosterResolver(ActorSystem system) {
    this.system = system;
  }

  @Override
  public FiniteDuration downRemovalMargin() {
    return Cluster.get(system).settings().DownRemovalMargin();
  }

  @Override
  public Option<Props> downingActorProps() {
    Roster roster = system.settings().setup().get(WithRoster.class).orElseThrow().roster;
    return Option.apply(Props.create(Arbiter.class, () -> new Arbiter(roster)));
  }
}
