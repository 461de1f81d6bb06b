package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.FutureTask;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class BatonTests {

	private final StringBuffer turns = new StringBuffer();

	@Test
	void forksTakeTurnsAndEachGetsItsLast() throws Exception {
		assertThat(run(3, 3)).containsExactly(3, 3);
		assertThat(this.turns).hasToString("aAbBaAbBaAbB");
	}

	@Test
	void forkThatEndsEarlyReleasesTheOther() throws Exception {
		assertThat(run(1, 5)).containsExactly(1, 1);
	}

	private List<Integer> run(int firstWants, int secondWants) throws Exception {
		try (ServerSocket one = Baton.place(); ServerSocket two = Baton.place()) {
			FutureTask<Integer> first = fork(one, "aA", firstWants);
			FutureTask<Integer> second = fork(two, "bB", secondWants);
			Baton.passAround(List.of(one, two));
			return List.of(first.get(), second.get());
		}
	}

	private FutureTask<Integer> fork(ServerSocket place, String marks, int wanted) {
		FutureTask<Integer> fork = new FutureTask<>(() -> takeTurns(place, marks, wanted));
		new Thread(fork).start();
		return fork;
	}

	private int takeTurns(ServerSocket place, String marks, int wanted) throws IOException {
		try (Baton baton = Baton.at(place.getLocalPort())) {
			int taken = 0;
			for (; taken < wanted && baton.pass(); taken++) {
				this.turns.append(marks.charAt(0));
				Thread.yield();
				this.turns.append(marks.charAt(1));
			}
			return taken;
		}
	}

}
