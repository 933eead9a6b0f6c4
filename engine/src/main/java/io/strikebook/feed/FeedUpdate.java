package io.strikebook.feed;

import io.strikebook.machine.Message;

/** From a client to a series or a stock. It is answered with {@link Answer.Done} once stored. */
public record FeedUpdate(FeedEvent event) implements Message {}
