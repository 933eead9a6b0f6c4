package io.strikebook.link;

import io.strikebook.machine.Address;
import io.strikebook.machine.Answer;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Machine;
import io.strikebook.machine.Message;
import io.strikebook.machine.Query;
import java.util.ArrayList;
import java.util.List;

/** A machine that notes each word, and passes it on if it has somewhere to. */
final class Relay implements Machine {
  record Word(String text, int maxBytes) implements Message {
    Word(String text) {
      this(text, 512);
    }
  }

  record Heard(String text) implements Fact {}

  record Count() implements Query {}

  record Counted(int words) implements Answer {}

  final List<String> heard = new ArrayList<>();

  private final Effects effects;
  private final Address next;

  Relay(Effects effects, Address next) {
    this.effects = effects;
    this.next = next;
  }

  /** A word that starts with "late" waits until "open" has been heard. */
  @Override
  public boolean accepts(Message input) {
    return next != null || !((Word) input).text().startsWith("late") || heard.contains("open");
  }

  @Override
  public void handle(Address from, Message input) {
    String text = ((Word) input).text();
    hear(text);
    if (next != null) {
      effects.send(next, input);
    } else if (text.equals("poison")) {
      throw new IllegalStateException("poisoned");
    }
    if (from.kind() == Address.Kind.CLIENT) {
      effects.tell(from, new Answer.Done());
    }
  }

  @Override
  public void refuse(Address from, Message input) {
    hear("refused " + ((Word) input).text());
  }

  private void hear(String text) {
    Heard fact = new Heard(text);
    effects.record(fact);
    apply(fact);
  }

  @Override
  public void apply(Fact fact) {
    heard.add(((Heard) fact).text());
  }

  @Override
  public List<Fact> snapshot() {
    return heard.stream().<Fact>map(Heard::new).toList();
  }

  @Override
  public Answer answer(Query query) {
    return new Counted(heard.size());
  }

  @Override
  public boolean hasOutlived(Address peer) {
    return heard.contains("farewell");
  }

  @Override
  public boolean isDormant() {
    return true;
  }
}
