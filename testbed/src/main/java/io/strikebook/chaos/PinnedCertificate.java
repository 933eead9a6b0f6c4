package io.strikebook.chaos;

import io.strikebook.config.Tls;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/**
 * Trusts the gateways' own certificate and no other, whatever it names. The members of a run in
 * Kubernetes dial the services, whose names that certificate need not have.
 */
final class PinnedCertificate extends X509ExtendedTrustManager {
  private final KeyStore store;

  private PinnedCertificate(KeyStore store) {
    this.store = store;
  }

  /** A client's context, which also shows the gateways' certificate if it is asked for one. */
  static SSLContext contextOf(Tls gateways) throws IOException {
    char[] password = gateways.password().reveal().orElseThrow().toCharArray();
    try {
      KeyStore store = KeyStore.getInstance(gateways.keyStore().toFile(), password);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), new TrustManager[] {new PinnedCertificate(store)}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException("cannot use " + gateways.keyStore() + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    try {
      if (store.getCertificateAlias(chain[0]) == null) {
        throw new CertificateException("it is not the one in the gateways' key store");
      }
    } catch (KeyStoreException e) {
      throw new CertificateException(e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkServerTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw new CertificateException("the members accept no connections");
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    checkClientTrusted(chain, type);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
