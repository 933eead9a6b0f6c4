package io.strikebook.host;

import io.strikebook.machine.Address;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;

/** A long-lived address from which a gateway speaks to machines. */
public interface GatewayClient extends AutoCloseable {
  Address address();

  /** Submits a message at most once. Those to one machine keep their order, but any may be lost. */
  void submit(Address machine, Message message);

  /** Asks a machine once, in order with the messages. */
  void ask(Address machine, Query query);

  /** Drops all further answers. */
  @Override
  void close();
}
