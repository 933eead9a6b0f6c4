package io.strikebook.node;

import io.strikebook.config.MemberConfig;
import io.strikebook.host.Observer;
import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Notice;
import io.strikebook.member.MemberLimits;
import io.strikebook.member.MemberMachine;
import io.strikebook.shell.Surroundings;
import io.strikebook.venue.Machines;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;

/** Gives the shell its machines, and carries what they say. */
final class Hosting implements Surroundings {
  private final ClusterHost host;
  private final Map<String, MemberConfig> members;
  private final BiConsumer<Address, Long> pruning;

  Hosting(ClusterHost host, Map<String, MemberConfig> members, BiConsumer<Address, Long> pruning) {
    this.host = host;
    this.members = members;
    this.pruning = pruning;
  }

  @Override
  public Machine create(Address address, Effects effects) {
    return address.kind() == Address.Kind.MEMBER
        ? new MemberMachine(address.id(), host.catalog, limits(address.id()), effects)
        : Machines.create(address, effects);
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
            member.mostNewStrategies());
  }

  /** Without the catalog, a member's machine would refuse every symbol as unknown. */
  @Override
  public CompletionStage<?> permit(Address address) {
    return address.kind() == Address.Kind.MEMBER
        ? host.catalog.loaded
        : CompletableFuture.completedFuture(true);
  }

  @Override
  public Observer observer() {
    return host.observers;
  }

  @Override
  public void tell(Address client, Address from, Answer answer) {
    host.clients.tell(client, from, answer);
  }

  @Override
  public void publish(Notice notice) {
    host.publish(notice);
  }

  @Override
  public void snapshotStored(Address address, long rowNumber) {
    pruning.accept(address, rowNumber);
  }
}
