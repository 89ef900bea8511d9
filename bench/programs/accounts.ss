(define-record-type account (fields deposit read))
(define (open balance) (make-account (lambda (n) (set! balance (+ balance n))) (lambda () balance)))
(define (fill a k) (if (= k 0) ((account-read a)) (begin ((account-deposit a) k) (fill a (- k 1)))))
(printf "~a\n" (do ([i 3000000 (- i 1)] [sum 0 (+ sum (fill (open i) 10))]) ((= i 0) sum)))
