package io.strikebook.load;

import io.strikebook.checking.Invocation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --rate 10%                      | put max before it
          --rate fast                     | is not max, a percentage, or a number
          --rate 0                        | is not max, a percentage, or a number
          --duration 25h                  | is not a time from 1s to 24h
          --members 0                     | --members 0 is outside 1 to 1000
          --classes 101                   | --classes 101 is outside 1 to 100
          --classes 3 --series 2          | --series 2 is outside 3 to 100000
          --flood 8                       | --flood 8 is outside 0 to 7
          --ledgers ledgers               | --ledgers goes with --flow members
          --data data --pgbench           | needs load's own venue
          --data data --nodes 3           | leave out its address
          --fix 127.0.0.1:1               | as many --fix as --http addresses
          --html no/such/folder/load.html | cannot write
          """)
  void badFlagsAreRefusedBeforeAnythingStarts(String flags, String cause) {
    Invocation.of((Object[]) ("load " + flags).split(" ", -1)).assertEnded(2, cause);
  }
}
