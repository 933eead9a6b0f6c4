package io.strikebook.http.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.eclipse.jetty.http.HttpStatus;

/** Why a request got nowhere. It reaches the client as an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
  public static final String MEDIA_TYPE = "application/problem+json";

  private static final long serialVersionUID = 1;
  private static final int MAX_DETAIL_CHARACTERS = 600;

  private final int status;
  private final ObjectNode document;

  public Problem(int status, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.document =
        Json.object()
            .put("type", "about:blank")
            .put("title", HttpStatus.getMessage(status))
            .put("status", status)
            .put(
                "detail",
                detail.length() <= MAX_DETAIL_CHARACTERS
                    ? detail
                    : detail.substring(0, MAX_DETAIL_CHARACTERS) + "...");
  }

  public static Problem badRequest(String detail) {
    return new Problem(HttpStatus.BAD_REQUEST_400, detail);
  }

  public static Problem notFound(String detail) {
    return new Problem(HttpStatus.NOT_FOUND_404, detail);
  }

  /** The request was read, and the venue's rules turn it down. */
  public static Problem refused(String detail) {
    return new Problem(HttpStatus.UNPROCESSABLE_ENTITY_422, detail);
  }

  /** The venue cannot answer now; the same request may be sent again. */
  public static Problem unavailable(String detail) {
    return new Problem(HttpStatus.SERVICE_UNAVAILABLE_503, detail);
  }

  /** Adds a member to the document. */
  public Problem with(String name, String value) {
    document.put(name, value);
    return this;
  }

  /** Adds a member to the document. */
  public Problem with(String name, long value) {
    document.put(name, value);
    return this;
  }

  public int status() {
    return status;
  }

  public JsonNode document() {
    return document;
  }
}
