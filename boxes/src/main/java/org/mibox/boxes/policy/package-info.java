/** Boxes that steady or withhold decisions. */
package org.mibox.boxes.policy;
