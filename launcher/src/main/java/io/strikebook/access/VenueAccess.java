package io.strikebook.access;

import static java.util.Objects.requireNonNull;

import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import io.strikebook.protocol.fix.FixClient;
import io.strikebook.protocol.fix.Listener;
import java.io.IOException;
import java.net.URI;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.function.Function;
import javax.net.ssl.SSLContext;

/** Where a venue's nodes are, and the secrets with which to trade it and feed it. */
public record VenueAccess(List<Node> nodes, List<Login> members, String feedToken) {
  /**
   * One node's address.
   *
   * @param fixTls whether FIX needs TLS, with the stores that {@code javax.net.ssl} properties name
   */
  public record Node(String host, int fixPort, boolean fixTls, URI http) {
    public Node(String host, int fixPort, int httpPort) {
      this(host, fixPort, false, URI.create("http://" + host + ":" + httpPort));
    }
  }

  /** One member's id and secret. */
  public record Login(String id, String secret) {
    @Override
    public String toString() {
      return id;
    }
  }

  /** A local venue, with each member whose secret the file holds. */
  public static VenueAccess of(VenueFile file) {
    if (file.nodes() == null || file.members() == null || file.feedToken() == null) {
      throw CommandException.badInput(
          VenueFile.NAME + " needs nodes, members and a feedToken that is not a hash");
    }
    return new VenueAccess(
        file.nodes().stream()
            .map(node -> new Node("127.0.0.1", node.fixPort(), node.httpPort()))
            .toList(),
        file.members().stream()
            .filter(member -> member.secret() != null)
            .map(member -> new Login(member.id(), requireNonNull(member.secret())))
            .toList(),
        file.feedToken());
  }

  /** The same with only the first members. */
  public VenueAccess withMembers(int count) {
    if (count > members.size()) {
      throw CommandException.badInput(
          count + " members are needed, but the secrets of only " + members.size() + " are known");
    }
    return new VenueAccess(nodes, List.copyOf(members.subList(0, count)), feedToken);
  }

  /** A client of each node, with the feed token. */
  public List<ApiClient> feedClients() {
    return clients(feedToken);
  }

  /** A client of each node, with a member's secret. */
  public List<ApiClient> memberClients(int member) {
    return clients(members.get(member).secret());
  }

  /** A client of each node, with a token. */
  public List<ApiClient> clients(String token) {
    return nodes.stream().map(node -> new ApiClient(node.http(), token, null)).toList();
  }

  /** Puts a request to each node in turn, until one answers. */
  public static <T> T firstAnswer(List<ApiClient> nodes, Function<ApiClient, T> request) {
    String cause = "the venue has no node";
    for (ApiClient node : nodes) {
      try {
        return request.apply(node);
      } catch (ApiException e) {
        cause = String.valueOf(e.getMessage());
        if (!e.isTransient()) {
          throw CommandException.badInput(cause, e);
        }
      }
    }
    throw CommandException.failed(cause);
  }

  /** Logs a member on. Members start on different nodes, and each fails over to the others. */
  public FixClient connect(int member, boolean auctionNotices, Listener listener)
      throws IOException, InterruptedException {
    Login login = members.get(member);
    FixClient.Builder client = FixClient.member(login.id(), login.secret());
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get((member + i) % nodes.size());
      client.node(node.host(), node.fixPort());
    }
    if (nodes.stream().anyMatch(Node::fixTls)) {
      try {
        client.tls(SSLContext.getDefault());
      } catch (NoSuchAlgorithmException e) {
        throw new IOException("cannot use the javax.net.ssl stores: " + e.getCause(), e);
      }
    }
    return (auctionNotices ? client.auctionNotices() : client).connect(listener);
  }

  @Override
  public String toString() {
    return members + " on " + nodes;
  }
}
