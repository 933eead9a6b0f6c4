package io.strikebook.operator;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.strikebook.config.VenueFile;
import io.strikebook.exit.CommandException;
import io.strikebook.exit.ExitStatus;
import io.strikebook.http.client.ApiClient;
import io.strikebook.http.client.ApiException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Finds the venue, makes one request of the first node that answers, and prints the status. */
abstract class OperatorCommand implements Callable<Integer> {

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder of a local venue (default: " + VenueFile.DEFAULT_FOLDER + ").")
  private @Nullable Path data;

  @Option(names = "--url", paramLabel = "URL", description = "A node, such as https://venue:8080.")
  private @Nullable URI url;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description =
          "The operator token (default: the data folder's, or $" + ApiClient.TOKEN_VARIABLE + ").")
  private @Nullable String token;

  @Option(
      names = "--ca-cert",
      paramLabel = "FILE",
      description = "Certificates to trust for https, in PEM (default: the JDK's).")
  private @Nullable Path certificates;

  @Option(names = "--json", description = "Print the status as JSON.")
  private boolean json;

  /** Makes the request, which may be repeated on another node, and gives the venue's status. */
  abstract JsonNode request(ApiClient venue);

  @Override
  public Integer call() {
    VenueFile file =
        url != null && data == null
            ? null
            : VenueFile.read(data == null ? Path.of(VenueFile.DEFAULT_FOLDER) : data);
    JsonNode status = firstAnswer(nodes(file), token(file));
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    out.println(json ? status.toPrettyString() : StatusText.of(status));
    out.flush();
    return ExitStatus.SUCCESS;
  }

  /** Prints a line on standard error, so that standard output stays the status alone. */
  void tell(String line) {
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    err.println(line);
    err.flush();
  }

  private JsonNode firstAnswer(List<URI> nodes, String operatorToken) {
    SSLContext tls = certificates == null ? null : Certificates.trusting(certificates);
    String cause = "the venue has no node";
    for (URI node : nodes) {
      try {
        return request(new ApiClient(node, operatorToken, tls));
      } catch (ApiException e) {
        cause = String.valueOf(e.getMessage());
        if (HttpStatus.isClientError(e.status()) && !e.isTransient()) {
          throw CommandException.badInput(cause, e);
        }
      }
    }
    throw CommandException.failed(cause);
  }

  private List<URI> nodes(@Nullable VenueFile file) {
    if (url == null) {
      String scheme = certificates == null ? "http" : "https";
      return requireNonNull(file).nodes().stream()
          .map(node -> URI.create(scheme + "://127.0.0.1:" + node.httpPort()))
          .toList();
    }
    if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
      throw CommandException.badInput("--url needs an address such as http://127.0.0.1:8080");
    }
    return List.of(url);
  }

  private String token(@Nullable VenueFile file) {
    String found =
        Stream.of(
                token,
                file == null ? null : file.operatorToken(),
                System.getenv(ApiClient.TOKEN_VARIABLE))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("")
            .strip();
    if (!found.matches("\\p{Print}+")) {
      throw CommandException.badInput(
          "give the operator token, in ASCII, in " + ApiClient.TOKEN_VARIABLE + " or with --token");
    }
    return found;
  }
}
