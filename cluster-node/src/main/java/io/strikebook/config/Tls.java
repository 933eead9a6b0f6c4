package io.strikebook.config;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * PKCS #12 or JKS stores that share a password.
 *
 * @param keyStore the node's key and certificate
 * @param trustStore whom to trust; if there is one, peers must show a certificate
 */
public record Tls(Path keyStore, Secret password, @Nullable Path trustStore) {
  /** Opens the stores. */
  public SSLContext context() {
    char[] text = password.reveal().orElseThrow().toCharArray();
    Path store = keyStore;
    try {
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(KeyStore.getInstance(store.toFile(), text), text);
      store = trustStore == null ? keyStore : trustStore;
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(KeyStore.getInstance(store.toFile(), text));
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new ConfigurationException(
          "cannot open the key store " + store + ": " + e.getMessage(), e);
    }
  }
}
