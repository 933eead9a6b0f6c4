package io.strikebook.config;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a node's gateways listen, and whom they let in.
 *
 * @param fixClockTolerance how far a FIX message's time may be from the node's; zero for no check
 * @param monitoring a port for probes and scrapes alone, if there is one
 * @param members by id
 * @param operatorToken none if nobody may operate the venue through this node
 * @param feedToken none if nobody may post a feed to this node
 */
public record GatewayConfig(
    Endpoint fix,
    Duration fixClockTolerance,
    Endpoint http,
    @Nullable Endpoint monitoring,
    Map<String, MemberConfig> members,
    @Nullable Secret operatorToken,
    @Nullable Secret feedToken) {}
