// Connects the sound chip to the speaker, and adds the Mute button.
import "./sound.css";
import { loadPart } from "../parts";
import type { Playground } from "../shell/playground";
import { byId } from "../ui/dom";
import { dismiss } from "../ui/notices";
import { isMuted, muteButton, muting } from "./mute";
import { Speaker } from "./speaker";

declare global {
  interface Navigator {
    /** Only Safari has this property. */
    audioSession?: { type: string };
  }
}

/** How long a browser that allows sound may take to start it. */
const START_MS = 500;

export default async function addSound(playground: Playground): Promise<void> {
  await loadPart("media");
  const { forth } = playground;
  const speaker = new Speaker((isSounding) => document.body.classList.toggle("sounding", isSounding));
  addMuteButton(playground, speaker);
  askToBeHeard(playground, speaker);
  // An iPad says that it is a Mac, but no Mac has a touch screen.
  if (!navigator.audioSession && navigator.maxTouchPoints > 0 && /iPhone|iPad|Macintosh/.test(navigator.userAgent))
    playground.notify({ text: "If you hear nothing, switch silent mode off." });

  const silence = (): void => {
    forth.take_sound();
    speaker.silence();
  };
  const follow = (): void => {
    if (forth.activity() === "ended") silence();
    else if (forth.wants_speaker()) speaker.play(forth.take_sound());
  };
  playground.on("change", follow);
  playground.on("stop", silence);
  playground.on("replace", silence);
  follow();
}

function addMuteButton(playground: Playground, speaker: Speaker): void {
  const apply = (): void => {
    const muted = isMuted(playground);
    speaker.muted = muted;
    // An iPhone in silent mode plays only "playback", which also pauses its other music.
    if (navigator.audioSession) navigator.audioSession.type = muted ? "ambient" : "playback";
  };
  muting.on("change", apply);
  apply();
  // Put Mute first, so that Stop does not move from under the pointer.
  byId("commands").prepend(Object.assign(muteButton(playground), { id: "command-mute" }));
}

/** Browsers keep a page quiet until it is used, and a link may play a tune before then. */
function askToBeHeard(playground: Playground, { context }: Speaker): void {
  const resume = (): unknown => context.state !== "running" && context.resume();
  for (const gesture of ["pointerup", "keydown"]) addEventListener(gesture, resume, { capture: true });
  context.onstatechange = () => context.state === "running" && dismiss("sound");
  setTimeout(() => {
    if (context.state !== "running")
      playground.notify({ id: "sound", text: "Click or press a key to hear the sound." });
  }, START_MS);
}
