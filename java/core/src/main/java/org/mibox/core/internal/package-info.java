/** Shared by mibox's own modules. Not API: it may change in any release. */
package org.mibox.core.internal;
