package io.strikebook.fix.application;

import io.strikebook.auction.AuctionNotice;
import io.strikebook.config.Fix42Tags;
import io.strikebook.fix.codec.FixFields;
import io.strikebook.fix.codec.MessageEncoder;
import io.strikebook.fix.codec.Tag;
import io.strikebook.fix.session.Application;
import io.strikebook.fix.session.Logon;
import io.strikebook.fix.session.MessageSender;
import io.strikebook.host.NodeHost;
import io.strikebook.host.Subscription;
import io.strikebook.marketdata.BookWatcher;
import io.strikebook.member.MemberRequest;
import io.strikebook.member.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import quickfix.UnsupportedMessageType;

/** The venue's side of one member's application messages, for as long as its connection lasts. */
public final class FixApplication implements Application {
  private final String member;
  private final Fix42Tags fix42Tags;
  private final MessageSender sender;
  private final MarketDataService marketData;
  private final SecurityListService securityLists;
  private final SessionStatusService sessionStatus;
  private final List<Subscription> subscriptions = new ArrayList<>();

  /**
   * Starts what the Logon asks for.
   *
   * @param sessionThread runs a task on the only thread that may use this object or the sender. Its
   *     queue has no limit, so frequent news is conflated before it is handed over
   */
  public FixApplication(
      NodeHost host, BookWatcher books, Logon logon, MessageSender sender, Executor sessionThread) {
    this.member = logon.member().id();
    this.fix42Tags = logon.member().fix42Tags();
    this.sender = sender;
    this.marketData = new MarketDataService(host.catalog(), books::follow, sender, sessionThread);
    this.securityLists = new SecurityListService(host.catalog());
    this.sessionStatus = new SessionStatusService(host.catalog());
    if (wantsAuctions(logon)) {
      subscriptions.add(
          host.subscribe(
              notice -> {
                if (notice instanceof AuctionNotice.Started auction) {
                  sessionThread.execute(() -> announce(auction, sender));
                }
              }));
    }
  }

  @Override
  public @Nullable MemberRequest read(FixFields message) throws UnsupportedMessageType {
    switch (message.type()) {
      case "V" -> marketData.handle(new DataRequest(message, Tag.MD_REQ_ID, sender));
      case "x" -> securityLists.handle(new DataRequest(message, Tag.SECURITY_REQ_ID, sender));
      case "g" -> sessionStatus.handle(new DataRequest(message, Tag.TRAD_SES_REQ_ID, sender));
      default -> {
        return InstructionReader.read(member, message);
      }
    }
    return null;
  }

  @Override
  public void onWritable() {
    sessionStatus.poll();
    securityLists.poll();
    marketData.poll();
  }

  @Override
  public boolean isCancel(String type) {
    return InstructionReader.cancels(type);
  }

  @Override
  public String typeOf(Report report) {
    return ReportWriter.typeOf(report);
  }

  @Override
  public void write(Report report, MessageEncoder out) {
    new ReportWriter(out, fix42Tags).write(report);
  }

  @Override
  public void onDisconnect() {
    subscriptions.forEach(Subscription::close);
    marketData.close();
  }

  /** A member asks for auction notices by naming their type among those that it supports. */
  private static boolean wantsAuctions(Logon logon) {
    return logon.fields().split(Tag.REF_MSG_TYPE).stream()
        .anyMatch(type -> type.is(Tag.REF_MSG_TYPE, "6"));
  }

  /** A notice is stale by the time that a backlog has cleared, so then it is left out. */
  private static void announce(AuctionNotice.Started auction, MessageSender sender) {
    if (!sender.isBacklogged()) {
      sender.send("6", out -> new ReportWriter(out, Fix42Tags.OFF).write(auction));
    }
  }
}
