/** What a recording is, for those who read one and those who decode one. */
package org.mibox.core.signal;
