package io.strikebook.node;

import io.strikebook.actor.NodeServices;
import io.strikebook.commit.Cut;
import io.strikebook.config.MemberConfig;
import io.strikebook.host.CommitObserver;
import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import io.strikebook.member.DropCopies;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.venue.Machines;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gives the machine region its machines, and carries what they say. */
final class MachineWiring implements NodeServices {
  private final ClusterHost host;
  private final Map<String, MemberConfig> members;
  private final Consumer<String> stop;

  MachineWiring(ClusterHost host, Map<String, MemberConfig> members, Consumer<String> stop) {
    this.host = host;
    this.members = members;
    this.stop = stop;
  }

  @Override
  public Machine create(Address address, Effects effects) {
    return address.kind() == Address.Kind.MEMBER
        ? new MemberMachine(
            address.id(), host.catalog, limits(address.id()), dropCopies(address.id()), effects)
        : Machines.create(address, effects);
  }

  private DropCopies dropCopies(String id) {
    MemberConfig member = members.get(id);
    return member == null ? DropCopies.NONE : member.dropCopies(members.values());
  }

  /** A member that is no longer configured cannot log on, but its resting orders still trade. */
  private MemberLimits limits(String id) {
    MemberConfig member = members.get(id);
    return member == null
        ? MemberLimits.UNLIMITED
        : new MemberLimits(
            member.cancelOnDisconnect(),
            member.largestOrder(),
            member.mostOpenOrders(),
            member.capacities(),
            member.mostNewStrategies(),
            member.selfTrade(),
            member.riskLimits(),
            true);
  }

  @Override
  public CompletionStage<?> catalogLoaded() {
    return host.catalog.loaded;
  }

  @Override
  public Map<String, Integer> seriesCounts() {
    return host.catalog.roots().stream()
        .collect(Collectors.toMap(root -> root, root -> host.catalog.series(root).size()));
  }

  @Override
  public boolean isOldest() {
    return host.isOldest();
  }

  @Override
  public CommitObserver observer() {
    return host.observers;
  }

  @Override
  public void tell(List<Cut.Reply> replies) {
    host.clients.tell(replies);
  }

  @Override
  public void publish(Notice notice) {
    host.publish(notice);
  }

  @Override
  public void stop(String sentence) {
    stop.accept(sentence);
  }

  @Override
  public void halt(String sentence) {
    System.err.println("strikebook: " + sentence);
    Runtime.getRuntime().halt(1);
  }
}
