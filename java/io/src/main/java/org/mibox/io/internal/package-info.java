/** The readers and writers of each format. No part of the public API. */
package org.mibox.io.internal;
