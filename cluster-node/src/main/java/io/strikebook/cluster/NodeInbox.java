package io.strikebook.cluster;

import akka.actor.AbstractActor;
import akka.actor.ActorRef;
import akka.actor.ExtendedActorSystem;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.MemberStatus;
import io.strikebook.actor.RemoteMessage;
import java.util.Map;

/** Takes what other nodes send this one, and keeps the list of their own mailboxes. */
final class NodeInbox extends AbstractActor {
  static final String NAME = "mailbox";

  private final Map<String, ActorRef> inboxes;
  private final FailureMonitor monitorThread;
  private final ClusterNode.Listener listener;

  NodeInbox(
      Map<String, ActorRef> inboxes, FailureMonitor monitorThread, ClusterNode.Listener listener) {
    this.monitorThread = monitorThread;
    this.inboxes = inboxes;
    this.listener = listener;
  }

  @Override
  public void preStart() {
    Cluster.get(getContext().getSystem())
        .subscribe(getSelf(), ClusterEvent.initialStateAsEvents(), ClusterEvent.MemberEvent.class);
  }

  @Override
  public Receive createReceive() {
    return receiveBuilder()
        .match(RemoteMessage.class, listener::received)
        .match(ClusterEvent.MemberEvent.class, this::changed)
        .build();
  }

  private void changed(ClusterEvent.MemberEvent event) {
    ExtendedActorSystem system = (ExtendedActorSystem) getContext().getSystem();
    String name = NodeNames.of(event.member());
    MemberStatus status = event.member().status();
    if (event.member().uniqueAddress().equals(Cluster.get(system).selfUniqueAddress())) {
      if (status.equals(MemberStatus.down()) || status.equals(MemberStatus.removed())) {
        listener.expelled(ClusterNode.DOWNED);
      }
    } else if (status.equals(MemberStatus.removed())) {
      inboxes.remove(name);
      monitorThread.removed(name);
      listener.removed(name);
    } else {
      String path = event.member().address() + "/user/" + NAME;
      inboxes.computeIfAbsent(name, key -> system.provider().resolveActorRef(path));
    }
  }
}
