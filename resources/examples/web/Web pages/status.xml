<status>
  <led0>~led(0)~</led0>
  <led1>~led(1)~</led1>
  <millivolts>~millivolts~</millivolts>
  <seconds>~seconds~</seconds>
</status>
