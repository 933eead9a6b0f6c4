/**
 * Tests of what is shipped: the archive, {@code deploy/} and {@code k8s/}. They need no container
 * engine and no cluster. A class named {@code *Rehearsal} is long, and {@code
 * distribution/rehearse} runs it. {@code k8s/rehearse} runs the manifests in a real cluster.
 */
package io.strikebook.distribution;
