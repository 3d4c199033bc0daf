/** The {@code mibox} command. Its commands, flags and JSON keys are API; these classes are not. */
package org.mibox.app;
