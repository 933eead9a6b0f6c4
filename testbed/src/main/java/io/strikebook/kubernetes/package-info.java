/**
 * The side of {@code chaos --kubernetes} that runs {@code kubectl}. The members run in a pod, so
 * that they reach the venue through its services and no secret leaves the cluster. That pod has no
 * access to the Kubernetes API: it sends each {@link io.strikebook.kubernetes.KubectlRequest} back
 * here.
 */
package io.strikebook.kubernetes;
