<?xml version="1.0" encoding="UTF-8"?>
<testsuite name="unwind" tests="7" failures="6" skipped="0">
  <testcase name="folder/do_err/stuck.fb" classname="unwind">
    <failure message="wrong answer">1 + True;;&#xA;expected: prints &#34;&#34;, fails&#xA;actual:   prints &#34;12\n&#34;, exit 0</failure>
  </testcase>
  <testcase name="folder/do_pass/double.fb" classname="unwind"></testcase>
  <testcase name="folder/reads.trinket" classname="unwind">
    <failure message="wrong answer">print(input()); 1 + true&#xA;input:    &#34;7\n&#34;&#xA;expected: prints &#34;7\n&#34;, fails, says &#34;Error 2: arithmetic expected a number, got: true&#34;&#xA;actual:   prints &#34;12\n&#34;, exit 0</failure>
  </testcase>
  <testcase name="folder/unbound.fb" classname="unwind">
    <failure message="wrong answer">ghost;;&#xA;expected: prints &#34;&#34;, fails, says &#34;unbound variable `ghost`&#34;&#xA;actual:   prints &#34;12\n&#34;, exit 0</failure>
  </testcase>
  <testcase name="fb-found" classname="unwind">
    <failure message="wrong answer">0;;&#xA;expected: prints &#34;0\n&#34;, exit 0&#xA;actual:   prints &#34;12\n&#34;, exit 0</failure>
  </testcase>
  <testcase name="fb-found-2" classname="unwind">
    <failure message="wrong answer">y;;&#xA;expected: prints &#34;&#34;, exit 2&#xA;actual:   prints &#34;12\n&#34;, exit 0</failure>
  </testcase>
  <testcase name="extort-found" classname="unwind">
    <failure message="wrong answer">#lang racket&#xA;0&#xA;expected: prints &#34;0\n&#34;, exit 0&#xA;actual:   prints &#34;12\n&#34;, exit 0</failure>
  </testcase>
</testsuite>
