package io.tactus.connector.rtp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tactus.connector.rtp.internal.VirtualNetwork.Node;
import io.tactus.event.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What arrives of a stream, over good networks and bad. */
class StreamTest {
  private VirtualNetwork network;
  private Node listener;
  private Node inviter;

  @BeforeEach
  void connect() {
    connect(0);
  }

  private void connect(int seed) {
    network = new VirtualNetwork(seed);
    listener = network.listener();
    inviter = network.inviter("10.0.0.2");
    network.pass(100);
  }

  private static Bytes sysex(int size) {
    return Bytes.of(
        IntStream.range(0, size)
            .map(i -> i == 0 ? 0xF0 : i == size - 1 ? 0xF7 : i % 127)
            .toArray());
  }

  @Test
  void withAFifthOfThePacketsLostNoNoteHangsAndEveryValueEndsRight() {
    for (int seed = 0; seed < 64; seed++) {
      connect(seed);
      network.loss = 0.2;
      network.disorder = 0.2;
      Map<Node, Instrument> played = Map.of(listener, new Instrument(), inviter, new Instrument());
      for (int step = 0; step < 400; step++) {
        Node player = network.random.nextBoolean() ? listener : inviter;
        for (Bytes message : Instrument.improvise(network.random, 1 + seed % 16)) {
          player.play(message);
          played.get(player).play(message);
          network.pass(network.random.nextInt(6));
        }
      }
      network.pass(8000);
      String name = "seed " + seed;
      played.forEach(
          (player, meant) -> {
            Node other = player.equals(listener) ? inviter : listener;
            Instrument heard = new Instrument();
            other.heard.forEach(heard::play);
            assertThat(meant.settings.entrySet())
                .filteredOn(setting -> !heard.settings.entrySet().contains(setting))
                .as(name)
                .isEmpty();
            assertThat(heard.settings.keySet()).as(name).isSubsetOf(meant.settings.keySet());
            heard.notes.forEach(
                (key, presses) ->
                    assertThat(presses)
                        .as(key)
                        .isLessThanOrEqualTo(meant.notes.getOrDefault(key, 0)));
            assertThat(other.counts)
                .containsKey(Receiver.LOST)
                .doesNotContainKey(Receiver.UNREPAIRED);
          });
    }
  }

  @Test
  void aFloodOfEveryControllerEndsRightAndStaysUnderTheMtu() {
    for (int seed = 0; seed < 10; seed++) {
      connect(seed);
      network.loss = 0.2;
      network.disorder = 0.2;
      List<Bytes> flood =
          IntStream.range(0, 16 * 56)
              .mapToObj(i -> Bytes.of(0xB0 | i % 16, 39 + i / 16, i % 128))
              .toList();
      flood.forEach(inviter::play);
      network.pass(8000);
      assertThat(listener.heard).containsExactlyInAnyOrderElementsOf(flood);
      assertThat(network.log).allMatch(datagram -> datagram.bytes().size() <= 1400);
    }
  }

  @Test
  void aPeerThatGivesNoFeedbackGetsEverythingUnderTheMtu() {
    network.cut = datagram -> datagram.packet() instanceof Packet.Feedback;
    List<Bytes> flood =
        IntStream.range(0, 16 * 512)
            .mapToObj(i -> Bytes.of(0x90 + i / 2048 % 3 * 16 | i % 16, i / 16 % 120, 1))
            .toList();
    flood.forEach(inviter::play);
    network.pass(400);
    assertThat(listener.heard).isEqualTo(flood);
    assertThat(network.log).allMatch(datagram -> datagram.bytes().size() <= 1400);
  }

  @Test
  void guardsRepairALostLastPacketAndStopOnFeedback() {
    inviter.play("90 3c 64");
    network.pass(500);
    network.cut = datagram -> true;
    inviter.play("80 3c 40");
    network.pass(3000);
    network.cut = datagram -> false;
    network.pass(1600);
    assertThat(listener.hex()).containsExactly("90 3c 64", "80 3c 40");
    network.log.clear();
    network.pass(60_000);
    assertThat(network.midi()).isEmpty();
  }

  @Test
  void feedbackEmptiesTheJournalInEitherHalfOfItsField() {
    for (boolean upper : new boolean[] {true, false}) {
      List<byte[]> sent = new ArrayList<>();
      Sender sender = new Sender(1, 0x1234, sent::add);
      sender.add(Bytes.parse("b0 07 01"), false, 0);
      sender.pump(0);
      sender.confirm(new Packet.Feedback(2, upper ? 0x1234 : 0, upper ? 0 : 0x1234), 0);
      sender.add(Bytes.parse("c0 01"), false, 0);
      sender.pump(Ticks.SECOND);
      assertThat(Bytes.of(sent.get(1)).toString()).endsWith("42 c0 01 80 12 35");
    }
  }

  @Test
  void aFullQueueTakesTheReleasesOfEachKeyButNotWithoutEnd() {
    Sender sender = new Sender(1, 0, datagram -> {});
    assertThat(sender.add(sysex(8 << 20), false, 0)).isTrue();
    assertThat(sender.add(Bytes.parse("90 3c 64"), false, 0)).isFalse();
    assertThat(IntStream.range(0, 128).filter(v -> sender.add(Bytes.of(0x80, 60, v), true, 0)))
        .hasSize(16);
    assertThat(sender.add(Bytes.parse("80 3d 40"), true, 0)).isTrue();
  }

  @Test
  void sequenceNumbersWrapWithLossesAroundThem() {
    network.cut =
        datagram ->
            datagram.packet() instanceof MidiPacket midi && (short) midi.sequence() / 2 == 0;
    for (int i = 0; i < 70_000; i++) {
      inviter.play(Bytes.of(0xB0, 70 + i % 16, i / 16 % 128));
      network.pass(2);
    }
    assertThat(listener.heard).hasSize(70_000);
    assertThat(listener.counts).containsOnlyKeys(Receiver.LOST);
  }

  @ParameterizedTest
  @CsvSource({"2", "1383", "1384", "2764", "10000", "1048576"})
  void sysexArrivesWholeAndInItsPlace(int size) {
    List<Bytes> played =
        List.of(Bytes.parse("90 3c 64"), sysex(size), sysex(size), Bytes.parse("80 3c 40"));
    played.forEach(listener::play);
    network.pass(3000);
    assertThat(inviter.heard).isEqualTo(played);
    assertThat(network.log).allMatch(datagram -> datagram.bytes().size() <= 1400);
  }

  @Test
  void sysexThatLostAPartOrIsTooLongIsDroppedAndCounted() {
    int[] seen = {0};
    network.cut = datagram -> datagram.packet() instanceof MidiPacket && ++seen[0] == 3;
    List.of(sysex(10_000), sysex(Receiver.LONGEST_SYSEX + 1), sysex(5000)).forEach(inviter::play);
    network.pass(3000);
    assertThat(listener.heard).containsExactly(sysex(5000));
    assertThat(listener.counts).containsEntry(Receiver.BROKEN_SYSEX, 2L);
  }

  @Test
  void stampsKeepTheSendersSpacingAndABacklogIsNotPlayedLate() {
    for (int ago : new int[] {50, 30, 5}) {
      inviter.session.send(Bytes.parse("f8"), false, network.now - ago * Ticks.MILLISECOND);
    }
    network.pass(10);
    inviter.play("f8");
    network.pass(10);
    assertThat(
            listener.stamps.stream()
                .map(stamp -> (stamp - listener.stamps.get(0)) / Ticks.MILLISECOND))
        .containsExactly(0L, 20L, 45L, 60L);
    assertThat(network.midi()).hasSize(2);
    assertThat(listener.waits).containsOnly(0L);
  }

  @Test
  void deltaTimesIntoTheFutureAreWaitedFor() {
    inject(1, "07 903c64 8768 3e64");
    assertThat(listener.waits).containsExactly(0L, 100 * Ticks.MILLISECOND);
  }

  @Test
  void aGapWithoutAJournalReleasesThePeersNotes() {
    inject(1, "03 903c64");
    inject(3, "03 903e64");
    inject(2, "03 904064");
    assertThat(listener.hex()).containsExactly("90 3c 64", "80 3c 40", "90 3e 64");
    assertThat(listener.counts).containsOnlyKeys(Receiver.UNREPAIRED, Receiver.LATE);
  }

  @Test
  void aSequenceThatStartsAgainIsFollowed() {
    inject(9000, "03 903c64");
    network.pass(1500);
    inject(1, "02 c001");
    inject(2, "02 c002");
    assertThat(listener.hex()).containsExactly("90 3c 64", "80 3c 40", "c0 02");
  }

  @Test
  void aSysexMayBeCancelledOrEndWithoutItsLastByte() {
    inject(1, "0a f001f0 00 f7f4 00 f002f5");
    assertThat(listener.hex()).containsExactly("f0 02 f7");
  }

  private void inject(int sequence, String section) {
    String header =
        "8061 %04x %08x %08x".formatted(sequence, Ticks.at(network.now), inviter.session.ssrc);
    listener.session.receive(
        Port.DATA, inviter.address.data(), Bytes.parse(header + section).toArray(), network.now);
  }
}
