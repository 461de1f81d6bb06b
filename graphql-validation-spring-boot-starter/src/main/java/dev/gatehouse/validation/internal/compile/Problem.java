package dev.gatehouse.validation.internal.compile;

/**
 * A mistake in the application that stops start-up.
 *
 * @param place the schema coordinate or Java member
 * @param mistake what is wrong there
 * @param fix what to do about it
 */
public record Problem(String place, String mistake, String fix) {

	@Override
	public String toString() {
		return this.place + ": " + this.mistake + ". Fix: " + this.fix + ".";
	}

}
