/** Cued runs with a person: the protocol, its timing, the feedback and the score. */
package org.mibox.app.training;
