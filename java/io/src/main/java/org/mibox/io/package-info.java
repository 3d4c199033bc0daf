/** Opening and writing recordings. */
package org.mibox.io;
