package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets forked JVMs take turns, so that only one of them sends requests at a time. Each
 * has a socket on loopback, sends a byte when it is idle, and waits for one to go on.
 */
final class Baton implements AutoCloseable {

	private static final int PATIENCE_MILLIS = 120_000;

	private final Socket socket;

	private Baton(Socket socket) throws IOException {
		this.socket = socket;
		socket.setTcpNoDelay(true);
		socket.setSoTimeout(PATIENCE_MILLIS);
	}

	/**
	 * Opens the place for one fork.
	 */
	static ServerSocket place() throws IOException {
		ServerSocket place = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
		place.setSoTimeout(PATIENCE_MILLIS);
		return place;
	}

	/**
	 * Gives the forks their turns in order, until one of them has ended.
	 */
	static void passAround(List<ServerSocket> places) throws IOException {
		List<Baton> forks = new ArrayList<>();
		try {
			for (ServerSocket place : places) {
				Baton fork = new Baton(place.accept());
				forks.add(fork);
				fork.socket.getInputStream().read();
			}
			boolean going = true;
			while (going) {
				for (Baton fork : forks) {
					going &= fork.pass();
				}
			}
		}
		finally {
			for (Baton fork : forks) {
				fork.close();
			}
		}
	}

	/**
	 * The fork's end of a place.
	 */
	static Baton at(int port) throws IOException {
		return new Baton(new Socket(InetAddress.getLoopbackAddress(), port));
	}

	/**
	 * Hands over and waits to get it back; false if the other end has closed instead.
	 */
	boolean pass() throws IOException {
		this.socket.getOutputStream().write(0);
		return this.socket.getInputStream().read() >= 0;
	}

	@Override
	public void close() throws IOException {
		this.socket.close();
	}

}
